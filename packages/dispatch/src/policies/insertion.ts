import type { Policy } from "../policy.js";
import { Board } from "../routing/board.js";
import { Fitter } from "../routing/fitter.js";
import { Roads } from "../state/roads.js";

/** Puts each request at its cheapest place for good, if it pays there. */
export function insertionPolicy(): Policy {
  let board: Board | undefined;
  return (decision) => {
    if (decision.offered.length === 0) return [];
    board ??= new Board(decision.instance, new Roads(decision.instance));
    board.load(decision);
    const fitter = new Fitter(board);
    for (const job of board.offered) {
      fitter.begin(0);
      for (const car of board.cars) if (car.freeAt <= job.first.latest) fitter.tryCar(job, car);
      fitter.apply();
      board.commit();
    }
    return board.orders();
  };
}
