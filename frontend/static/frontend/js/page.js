import { drawExampleCards } from "./card-art.js";
import { guardPosts } from "./forms.js";

drawExampleCards();
guardPosts();
