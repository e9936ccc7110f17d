package dev.permittable.acl.jpa.decide.model;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Access.UNSET;

import dev.permittable.acl.Access;
import dev.permittable.acl.Mask;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The decision as the manual states it, with no thought for speed and no code of the library. */
record Model(
    Facts facts, RandomRules rules, Who who, Map<String, Object> arguments, boolean doubt) {
  Model(Facts facts, RandomRules rules, Who who) {
    this(facts, rules, who, Map.of(), false);
  }

  Model with(Map<String, Object> given) {
    return new Model(facts, rules, who, given, doubt);
  }

  /** Inside a negation, what is unknown has to count as true. */
  Model negated() {
    return new Model(facts, rules, who, arguments, !doubt);
  }

  /** An answer, its cause, and the entity or ancestor whose entry or rule gave it. */
  record Answer(boolean allowed, String cause, Row decidedOn) {}

  Answer decide(String route, Row entity) {
    if (who.isAbsent() || facts.hidden.contains(entity)) {
      return new Answer(false, who.isAbsent() ? "ABSENT_ACTOR" : "DELETED", null);
    }
    List<Row> chain =
        facts.chain(entity).stream()
            .filter(row -> Declared.mask(row.type(), route) != null)
            .toList();
    if (chain.isEmpty()) {
      return new Answer(false, "UNDECLARED", null);
    }
    for (Row row : chain) {
      if (!rules.required(row.type(), route).allMatch(rule -> rule.test(this, row))) {
        return new Answer(false, "REQUIRED_RULE", row);
      }
      Access own = who.subject() == null ? UNSET : entry(row, route, who.subject());
      if (own != UNSET) {
        return new Answer(own == ALLOW, "OWN_ENTRY", row);
      }
      List<Access> shared =
          facts.rolesAndGroups(who).stream().map(name -> entry(row, route, name)).toList();
      if (shared.contains(DENY) || shared.contains(ALLOW)) {
        return new Answer(!shared.contains(DENY), "ROLE_OR_GROUP_ENTRY", row);
      }
      if (levels(row, route).anyMatch(level -> ruleAllows(row, level))) {
        return new Answer(true, "ALLOWING_RULE", row);
      }
      Access everyone = entry(row, route, Facts.EVERYONE);
      if (everyone == DENY && granted(route)) {
        return new Answer(true, "GRANT", null);
      }
      if (everyone != UNSET) {
        return new Answer(everyone == ALLOW, "EVERYONE_ENTRY", row);
      }
    }
    return new Answer(granted(route), granted(route) ? "GRANT" : "NOTHING", null);
  }

  boolean isActor(Row row, String path) {
    return who.row() != null && facts.values(row, path).contains(who.row());
  }

  boolean belongsTo(Row row, String path) {
    return who.row() != null
        && !Collections.disjoint(
            facts.values(row, path), Facts.reach(List.of(who.row()), facts::groups));
  }

  boolean can(String action) {
    if (action.equals(RandomRules.RULED_ACTION)) {
      return rules.onAction(true).test(this, null)
          && (granted(action) || rules.onAction(false).test(this, null));
    }
    return (facts.registered.contains(action) || facts.registered.contains(wildcard(action)))
        && granted(action);
  }

  static Access masked(Mask mask, String subject) {
    if (subject.equals(Facts.EVERYONE)) {
      return mask.everyone();
    }
    return List.of(mask.allow()).contains(subject)
        ? ALLOW
        : List.of(mask.deny()).contains(subject) ? DENY : UNSET;
  }

  private static Stream<String> levels(Row row, String route) {
    return Declared.andAbove(route).stream()
        .filter(level -> Declared.mask(row.type(), level) != null);
  }

  private boolean ruleAllows(Row row, String route) {
    return Stream.of(Declared.mask(row.type(), route).owner()).anyMatch(path -> isActor(row, path))
        || rules.allowing(row.type(), route).anyMatch(rule -> rule.test(this, row));
  }

  /** A denial of the route itself wins, and then an allow at any level. */
  private Access entry(Row row, String route, String subject) {
    if (exactEntry(row, route, subject) == DENY) {
      return DENY;
    }
    return levels(row, route).anyMatch(level -> exactEntry(row, level, subject) == ALLOW)
        ? ALLOW
        : UNSET;
  }

  private Access exactEntry(Row row, String route, String subject) {
    return facts.entries.getOrDefault(
        new Facts.Entry(row, route, subject), masked(Declared.mask(row.type(), route), subject));
  }

  private boolean granted(String action) {
    return Declared.andAbove(action).stream().anyMatch(this::grantedExactly);
  }

  private boolean grantedExactly(String action) {
    return facts.rolesAndGroups(who).stream()
        .anyMatch(
            role ->
                !Collections.disjoint(
                        Facts.targets(facts.grants, role), List.of(action, wildcard(action), "*"))
                    || facts.directGrants.contains(new Facts.Direct(who.subject(), role, action)));
  }

  private static String wildcard(String action) {
    return action.replaceFirst("#.*", "#*");
  }
}
