/** The prepared deals. You sit South, and each other seat plays the first of its cards that is legal. */

/**
 * @import { Seat } from "../../tables/types.js"
 *
 * @typedef {object} Lesson
 * @property {string} title
 * @property {string} teaching
 * @property {string} task
 * @property {Record<Seat, string>} hands
 * @property {Seat} leader
 * @property {Partial<Record<Seat, number>>} [bids] 0 is nil.
 * @property {number[]} [bidsOffered] If you bid before you play.
 * @property {(tricks: Record<Seat, number>, bid: number) => string} fault What went wrong, if anything.
 * @property {string} praise
 */

/** @type {Lesson[]} */
export const LESSONS = [
  {
    title: "Follow suit",
    teaching:
      "Each player puts down one card, and those four are a trick. You must play the suit that was led, if you have it. The highest card of that suit wins, and aces are high. The winner leads next.",
    task: "Win two of these three tricks.",
    hands: { S: "KH 4H AC", W: "9H 5C AH", N: "3H 7C 6H", E: "JH 6C 8H" },
    leader: "W",
    fault: ({ S }) =>
      S < 2 ? "You played last to the first trick, and your king would have won it." : "",
    praise: "Your king beat the jack, and nothing beats an ace.",
  },
  {
    title: "Spades are trumps",
    teaching:
      "If you have none of the suit that was led, you may play any card. A spade then beats every card of the other suits. That is called a cut. Nobody may lead a spade until one has been played.",
    task: "Win a trick with these small cards.",
    hands: { S: "3S 4D 8C", W: "AH AD AS", N: "5H 8D 9C", E: "9H KD TC" },
    leader: "W",
    fault: ({ S }) => (S ? "" : "You had no hearts, so your spade could have cut the ace."),
    praise: "The smallest spade beats an ace of another suit.",
  },
  {
    title: "Bid",
    teaching:
      "Before the play, you bid how many tricks you will win. Your partner sits opposite, and your two bids are added. Make them, and you score 10 a trick. Fall short, and you are set: you lose 10 a trick.",
    task: "Count your sure winners, bid that many, and win them.",
    hands: { S: "AS AH 4D 3C", W: "KD QC 7H 9S", N: "6D 5C 3H 2S", E: "8D AC JH 5S" },
    leader: "S",
    bidsOffered: [1, 2, 3, 4],
    fault({ S }, bid) {
      if (S < bid)
        return `You bid ${bid} and won ${S}, so you are set, and lose ${10 * bid}. Small cards seldom win.`;
      return S > bid ? "You made your bid, for 10 points. A bid of 2 would have scored 20." : "";
    },
    praise:
      "That scores 20. With a full hand, count each ace, each king, and each spade after your third.",
  },
  {
    title: "Mind the bags",
    teaching:
      "Each trick beyond your bid is a bag. A bag scores 1, but every tenth costs you 100. So once your bid is safe, duck: lose tricks on purpose.",
    task: "You have nine bags, and bid 1. Win exactly one trick.",
    hands: { S: "KC 5C AD", W: "9C AC 6D", N: "2C 3C 4D", E: "7C 8C 9D" },
    leader: "W",
    bids: { S: 1 },
    fault: ({ S }) =>
      S > 1
        ? "That is your tenth bag, and costs 100. Your ace was sure to win, so the king was not needed."
        : "",
    praise: "Your ace was a boss, so you could afford to duck the first trick.",
  },
  {
    title: "Bid nil",
    teaching:
      "With a weak hand you can bid nil: a promise to win no trick at all. It scores 100, or loses 100 if you win even one. Get rid of your high cards whenever it is safe.",
    task: "You bid nil. Win no trick.",
    hands: { S: "JH 2H 9D", W: "QH 5H KD", N: "7H 3H 6D", E: "8H 4H 5D" },
    leader: "W",
    bids: { S: 0 },
    fault: ({ S }) =>
      S
        ? "Your nil has failed. The jack was safe under the queen, and the two is safe at any time."
        : "",
    praise: "That scores 100. On a nil, play your highest card that loses.",
  },
  {
    title: "Cover your partner",
    teaching:
      "When your partner bids nil, your job is to cover: play over their card, so that they never win a trick. Lead your high cards too, so that they can play under them.",
    task: "Partner bid nil. Keep it safe.",
    hands: { S: "KD 2D AC", W: "6D 7D 8C", N: "9D QC 2H", E: "4D 5D 5C" },
    leader: "W",
    bids: { N: 0 },
    fault: ({ N }) =>
      N ? "Partner's nine was winning, and only your king could save the nil." : "",
    praise:
      "That is all you need. A real round has 13 tricks, and the coach is there whenever you press Hint.",
  },
];
