import { drawExampleCards } from "./card-art.js";

drawExampleCards();
