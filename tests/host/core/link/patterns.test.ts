import { checkEveryPattern } from "./every-pattern.js";

checkEveryPattern({ meetingDepth: 3, blameDepth: 5 });
