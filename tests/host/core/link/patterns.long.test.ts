import { checkEveryPattern } from "./every-pattern.js";

checkEveryPattern({ meetingDepth: 7, blameDepth: 9 });
