import type { ReactNode } from 'react';
import { useSession } from '../../shell/session.js';
import { Instructions } from '../timeline/instructions.js';
import { Advice } from './advice.js';
import { CallBox, type CallProps } from './call-box.js';
import { DepotList } from './depot-list.js';
import { ShortList } from './short-list.js';
import { Standing } from './standing.js';

export function NowView(props: CallProps): ReactNode {
  const isWorking = useSession().mayDispatch && props.day.status !== 'closed';
  return (
    <>
      <Standing {...props} />
      <div className="halves">
        <div className="stack">
          {isWorking && <CallBox {...props} />}
          {isWorking && <Advice {...props} />}
          <Instructions {...props} />
        </div>
        <div className="stack">
          <ShortList {...props} />
          <DepotList {...props} />
        </div>
      </div>
    </>
  );
}
