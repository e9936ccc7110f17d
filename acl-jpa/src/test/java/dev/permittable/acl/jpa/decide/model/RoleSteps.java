package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.decide.model.Facts.Link;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Changes roles, memberships and application-wide grants. */
final class RoleSteps {
  private static final List<String> ACTIONS =
      Stream.concat(World.ROUTES.stream(), World.ACTIONS.stream()).toList();
  private static final List<String> WILDCARDS = List.of("*", "items#*", "reports#*", "memos#*");

  private final Steps steps;
  private final Dice dice;
  private final Facts facts;
  private final Roles roles;

  RoleSteps(Steps steps) {
    this.steps = steps;
    dice = steps.dice();
    facts = steps.facts();
    roles = steps.acl().roles();
  }

  void change() {
    String role = dice.pick(World.ROLES);
    if (facts.roles.add("role:" + role)) {
      steps.note("create role", role);
      roles.create(role);
      if (facts.deletedRoles.remove(role)) {
        // It starts with nothing, not even what masks have seeded since it was deleted.
        facts.forget("role:" + role);
      }
      return;
    }
    switch (dice.below(16)) {
      case 0 -> delete(role);
      case 1, 2, 3, 4, 5 -> assign(steps.someone(), role, new TimeSteps(steps).end());
      case 6, 7 -> include(role, dice.pick(World.ROLES));
      case 8, 9, 10 -> grant(role, dice.pick(dice.oneIn(4) ? WILDCARDS : ACTIONS));
      case 11, 12 -> grantDirectly(steps.someone(), role, dice.pick(ACTIONS));
      case 13 -> steps.withAny(List.copyOf(facts.grants), this::revoke);
      default -> steps.withAny(List.copyOf(facts.memberships), this::leave);
    }
  }

  private void delete(String role) {
    steps.note("delete role", role);
    roles.delete(role);
    facts.roles.remove("role:" + role);
    facts.deletedRoles.add(role);
    facts.forget("role:" + role);
  }

  private void assign(Who who, String role, Instant end) {
    if (who.isBarredFrom("role:" + role)) {
      return;
    }
    steps.note("assign", who.subject(), role, "until", end);
    if (facts.lapsed.stream().anyMatch(link -> link.from().equals(who.subject()))) {
      dropUnbackedGrants(who.subject());
    }
    if (end == null) {
      roles.assign(steps.subject(who), role);
    } else {
      roles.assign(steps.subject(who), role, end);
    }
    Link membership = new Link(who.subject(), "role:" + role);
    facts.memberships.add(membership);
    facts.lapsed.remove(membership);
    facts.ends.compute(membership, (same, old) -> end);
  }

  private void dropUnbackedGrants(String subject) {
    List<String> held = facts.rolesAndGroups(facts.who(subject));
    facts.directGrants.removeIf(
        direct -> direct.subject().equals(subject) && !held.contains(direct.role()));
  }

  private void include(String role, String included) {
    List<String> below =
        Facts.reach(List.of("role:" + included), from -> Facts.targets(facts.memberships, from));
    if (facts.roles.contains("role:" + included) && !below.contains("role:" + role)) {
      steps.note("include", role, included);
      roles.include(role, included);
      facts.memberships.add(new Link("role:" + role, "role:" + included));
    }
  }

  private void leave(Link membership) {
    if (facts.who(membership.from()).isAbsent()) {
      return;
    }
    steps.note("end", membership);
    Subject member = Subject.parse(membership.from());
    String ended = Subject.parse(membership.to()).id();
    if (member.isRole()) {
      roles.exclude(member.id(), ended);
    } else {
      roles.unassign(member, ended);
    }
    facts.memberships.remove(membership);
    if (!member.isRole()) {
      dropUnbackedGrants(membership.from());
    }
  }

  private void grant(String role, String action) {
    steps.note("grant", role, action);
    roles.grant(role, action);
    facts.grants.add(new Link("role:" + role, action));
    facts.registered.add(action);
  }

  private void revoke(Link grant) {
    steps.note("revoke", grant);
    roles.revoke(Subject.parse(grant.from()).id(), grant.to());
    facts.grants.remove(grant);
  }

  private void grantDirectly(Who who, String role, String action) {
    Instant end = new TimeSteps(steps).end();
    assign(who, role, end != null && end.isAfter(steps.clock().instant()) ? end : null);
    if (who.isBarredFrom("role:" + role)) {
      return;
    }
    steps.note("grant directly", who.subject(), action, "through", role);
    roles.addGrantable(role, action);
    roles.grantDirectly(steps.subject(who), action);
    facts.registered.add(action);
    facts.grantable.add(new Link("role:" + role, action));
    facts.rolesAndGroups(who).stream()
        .filter(held -> facts.grantable.contains(new Link(held, action)))
        .forEach(held -> facts.directGrants.add(new Facts.Direct(who.subject(), held, action)));
  }
}
