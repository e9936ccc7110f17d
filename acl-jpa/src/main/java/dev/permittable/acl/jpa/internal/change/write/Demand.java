package dev.permittable.acl.jpa.internal.change.write;

/**
 * One thing that the actor needs for a change.
 *
 * @param change the change in words, with {@code %s} for its row
 * @param on the entity that decides
 */
record Demand(ProposedRow row, String change, Need need, String route, Object on) {
  /** What is asked about the entity. */
  enum Need {
    /** That the actor may follow the route. */
    ROUTE,
    /** The same, with its mask in the place of its entries. */
    ROUTE_BY_MASK,
    /** The same, if the entity or an ancestor declares the route. */
    ROUTE_IF_DECLARED,
    /** The same, if the row turns out to be absent after the flush. */
    ROUTE_IF_HIDDEN,
    /** That the actor may read it; the route depends on its class. */
    LINK,
    /** The same, if it is present. */
    UNLINK,
    /** That the route's field clauses allow what has changed. */
    FIELDS,
    /** The same, or else that those fields name the actor or have their defaults. */
    FIELDS_OF_NEW,
    /** That no field which the route keeps the actor from reading is emptied. */
    UNSEEN_FIELDS,
    /** Nothing allows it; the route is the reason. */
    IMPOSSIBLE
  }
}
