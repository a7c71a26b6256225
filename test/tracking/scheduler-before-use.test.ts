// The app gives MobX an asynchronous reactionScheduler before any model exists.
import { testWithAsyncScheduler } from "../support/async-scheduler";

testWithAsyncScheduler();
