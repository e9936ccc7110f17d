package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.decision.Verdict;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRights;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Questions about a class, with no instance at hand. */
public record ClassDecisions(
    Jdbc jdbc, SessionAccess access, EntryStore entries, RuleInputs rules) {
  public Verdict decide(ResolvedActor actor, String route, EntityClass type) {
    EntityRef any = new EntityRef(type.hierarchy().entityType(), null);
    RouteSpec spec = type.spec().routes().get(route);
    Verdict.Question question = new Verdict.Question(actor.subject(), route, any);
    if (!actor.isPresent()) {
      return question.denied(Decision.Cause.ABSENT_ACTOR, null);
    } else if (spec == null) {
      return question.denied(
          type.parentFor(route) == null ? Decision.Cause.UNDECLARED : Decision.Cause.NOTHING, null);
    }
    ActorRights rights = actor.rights();
    return Decider.decideForClass(
        rules.of(actor), any, spec, rights.stance(spec), rights.grant(route));
  }

  /** The steps of the decision, with each doubt settled in the actor's favour. */
  public boolean couldEver(ResolvedActor actor, String route, EntityClass type) {
    Set<Hierarchy> seen = new HashSet<>();
    return actor.isPresent()
        && type.concreteClasses().stream()
            .anyMatch(concrete -> couldEver(actor, route, concrete, false, seen));
  }

  private boolean couldEver(
      ResolvedActor actor,
      String route,
      EntityClass type,
      boolean declaredBelow,
      Set<Hierarchy> seen) {
    RouteSpec spec = type.spec().routes().get(route);
    ActorRights rights = actor.rights();
    Facts facts = rules.of(actor);
    boolean granted = rights.grant(route) != null;
    if (spec != null) {
      if (spec.required().stream().anyMatch(rule -> Certainty.of(rule, facts) == Certainty.NEVER)) {
        return false;
      }
      Rank rank = rights.stance(spec).rank();
      List<String> routes = spec.routeAndAbove();
      if (rank.allows() || hasEntry(rights, routes, type, Access.ALLOW)) {
        return true;
      }
      boolean lifted = rank != Rank.NONE && hasEntry(rights, List.of(route), type, Access.UNSET);
      if (rank.isPersonal() && !lifted) {
        return false;
      }
      if (granted
          || spec.allowing().stream().anyMatch(rule -> Certainty.of(rule, facts) != Certainty.NEVER)
          || (lifted && rights.keys().stream().anyMatch(spec::maskAllows))) {
        return true;
      }
      if (rank != Rank.NONE && !lifted) {
        return false;
      }
    }
    Hierarchy above = type.parentFor(route) == null ? null : type.parentHierarchy();
    return (granted && declaredBelow)
        || (above != null
            && seen.add(above)
            && above.root().concreteClasses().stream()
                .anyMatch(
                    parent ->
                        couldEver(actor, route, parent, declaredBelow || spec != null, seen)));
  }

  private boolean hasEntry(
      ActorRights rights, List<String> routes, EntityClass type, Access value) {
    return entries.hasAtLeast(
        1,
        Sql.of(
            "? and entity_type = ? and ? and access = ? and tenant = ?",
            jdbc.in("subject", rights.storedKeys()),
            type.hierarchy().entityType(),
            jdbc.in("route", routes),
            EntryStore.code(value),
            access.tenant()));
  }
}
