import type { Ticket } from "./ticket";

/** A free worker looks no further down a line, or a sheet of thousands would be searched at every turn. */
const LOOK_AHEAD = 200;

/** Jobs in order of arrival, but for twins, which stand together and take up one place. */
export class Line {
  private readonly places = new Map<number | Ticket, Set<Ticket>>();

  add(ticket: Ticket): void {
    const place = placeOf(ticket);
    this.places.set(place, (this.places.get(place) ?? new Set<Ticket>()).add(ticket));
  }

  delete(ticket: Ticket): boolean {
    const twins = this.places.get(placeOf(ticket));
    if (!twins?.delete(ticket)) return false;
    if (twins.size === 0) this.places.delete(placeOf(ticket));
    return true;
  }

  /** The job that is next in each of the first places. */
  *front(): Generator<Ticket> {
    let seen = 0;
    for (const twins of this.places.values()) {
      if (++seen > LOOK_AHEAD) return;
      for (const ticket of twins) {
        if (ticket.isTaken) continue;
        yield ticket;
        break;
      }
    }
  }
}

function placeOf(ticket: Ticket): number | Ticket {
  return ticket.keys.twins ?? ticket;
}
