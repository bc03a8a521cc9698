/** The talk between two friends. */

import { find } from "../layout/dom.js";
import { refreshLiveParts } from "./news.js";
import { setUpTyping } from "./typing.js";

const lines = find("#lines");
const showLatest = () => lines.scrollTo(0, lines.scrollHeight);

setUpTyping(refreshLiveParts);
new MutationObserver(showLatest).observe(lines, { childList: true });
showLatest();
