import type { ReactNode } from 'react';
import { useSession } from '../../shell/session.js';
import { hasTrips } from '../../text/vehicles.js';
import { Instructions } from '../timeline/instructions.js';
import { OutList } from '../vehicles/out-list.js';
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
      {props.day.plan?.warnings && <p className="note warn">{props.day.plan.warnings.join(' ')}</p>}
      <div className="halves">
        <div className="stack">
          {isWorking && <CallBox {...props} />}
          {hasTrips(props.fleet) && <OutList {...props} />}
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
