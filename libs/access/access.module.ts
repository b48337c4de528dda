import { Module } from '@nestjs/common';
import { CreateKeyHandler } from './create-key.js';
import { Credentials } from './credentials.js';
import { ListKeysHandler } from './list-keys.js';
import { RevokeKeyHandler } from './revoke-key.js';
import { EndSessionHandler, ListSessionsHandler } from './sessions.js';

@Module({
  exports: [Credentials],
  providers: [
    Credentials,
    CreateKeyHandler,
    ListKeysHandler,
    RevokeKeyHandler,
    ListSessionsHandler,
    EndSessionHandler,
  ],
})
export class AccessModule {}
