import { drawExampleCards } from "./card-art.js";
import { guardPosts } from "./forms.js";
import { describeRuleChoices } from "./rule-choices.js";

drawExampleCards();
guardPosts();
describeRuleChoices();
