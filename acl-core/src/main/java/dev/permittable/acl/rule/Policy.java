package dev.permittable.acl.rule;

/**
 * Attaches rules to routes. Name it in {@code @Permittable(policy = …)}; several entities may share
 * one. The persistence property {@code permittable.policy} names the policy of the unit, which goes
 * for every entity. It runs at start-up, and its rules are then used from many threads.
 */
public interface Policy {
  /** Declares the rules. */
  void define(Routes routes);

  /** Where a policy declares its rules. Only the library implements this. */
  interface Routes {
    /** The rules of these routes. {@code *#edit} is every declared route whose action is edit. */
    RouteRules on(String... routes);

    /**
     * The rules of each declared route that this policy does not name. In the policy of the unit,
     * of those that no policy of the entity covers either.
     */
    RouteRules otherwise();

    /** Makes a named rule available for testing by name, without attaching it to a route. */
    void register(Rule rule);

    /**
     * The rules of application-wide actions, which can need no entity. Only in the policy of the
     * unit.
     */
    default RouteRules onAction(String... actions) {
      throw new UnsupportedOperationException();
    }

    /**
     * Gives every anonymous actor a role, with its entries and grants. Only in the policy of the
     * unit.
     */
    default void anonymousRole(String role) {
      throw new UnsupportedOperationException();
    }

    /**
     * Lets only subjects of these types hold a role. Assigning it to another is an error, and one
     * who would hold it in another way gets neither it nor what it includes. Only in the policy of
     * the unit.
     */
    default void reserveRole(String role, String... subjectTypes) {
      throw new UnsupportedOperationException();
    }
  }

  /** The rules of some routes. Only the library implements this. */
  interface RouteRules {
    /** Denies unless the rule holds, whatever entries and grants say. */
    RouteRules require(Rule rule);

    /** Allows if the rule holds and no entry of the actor, its roles or its groups has decided. */
    RouteRules allow(Rule rule);

    /**
     * Lets every allowed actor write these fields. An actor may write the union of the fields that
     * apply to it; a route that names no fields at all leaves every field writable.
     */
    RouteRules writable(Fields fields);

    /** Lets an allowed actor write these fields when the rule holds. */
    RouteRules writable(Fields fields, Rule when);

    /**
     * Lets every allowed actor read these fields, which add up as writable ones do. On the {@code
     * read} route of an enforced class, queries and JSON responses keep the others back.
     */
    default RouteRules readable(Fields fields) {
      throw new UnsupportedOperationException();
    }

    /** Lets an allowed actor read these fields when the rule holds. */
    default RouteRules readable(Fields fields, Rule when) {
      throw new UnsupportedOperationException();
    }
  }
}
