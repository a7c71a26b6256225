// The app gives MobX an asynchronous reactionScheduler once trackers and coalescing are in use.
import { flush, trackHistory } from "mobx-settle";
import { CoalescingPoint, testWithAsyncScheduler } from "../support/async-scheduler";

const point = new CoalescingPoint();
trackHistory(point);
point.x = 1;
flush();

testWithAsyncScheduler();
