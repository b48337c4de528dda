import { Module } from '@nestjs/common';
import { CreateKeyHandler } from './create-key.js';
import { ListKeysHandler } from './list-keys.js';
import { RevokeKeyHandler } from './revoke-key.js';

@Module({ providers: [CreateKeyHandler, ListKeysHandler, RevokeKeyHandler] })
export class AccessModule {}
