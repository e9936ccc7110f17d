package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.Rank;
import dev.permittable.acl.internal.decision.Verdict;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Questions about a class, with no instance at hand. */
public final class Prospects {
  private final Inquiry inquiry;

  public Prospects(Inquiry inquiry) {
    this.inquiry = inquiry;
  }

  public Verdict decide(String route, EntityClass type) {
    EntityRef any = new EntityRef(type.hierarchy().entityType(), null);
    RouteSpec spec = type.spec().routes().get(route);
    if (spec == null) {
      Verdict.Question question = new Verdict.Question(inquiry.subject(), route, any);
      return question.denied(
          type.parentFor(route) == null ? Decision.Cause.UNDECLARED : Decision.Cause.NOTHING, null);
    }
    return Decider.decideForClass(inquiry, any, spec, inquiry.standing().stance(spec, Map.of()));
  }

  /** The steps of the decision, with each doubt settled in the actor's favour. */
  public boolean couldEver(String route, EntityClass type) {
    return couldEver(route, type.concreteClasses(), false, new HashSet<>());
  }

  private boolean couldEver(
      String route, List<EntityClass> types, boolean declaredBelow, Set<Hierarchy> seen) {
    return types.stream().anyMatch(type -> couldEver(route, type, declaredBelow, seen));
  }

  private boolean couldEver(
      String route, EntityClass type, boolean declaredBelow, Set<Hierarchy> seen) {
    RouteSpec spec = type.spec().routes().get(route);
    boolean granted = inquiry.grant(route) != null;
    if (spec != null) {
      if (spec.required().stream()
          .anyMatch(rule -> Certainty.of(rule, inquiry) == Certainty.NEVER)) {
        return false;
      }
      Rank rank = inquiry.standing().stance(spec, Map.of()).rank();
      if (rank.allows() || hasEntry(route, type, Access.ALLOW)) {
        return true;
      }
      boolean lifted = rank != Rank.NONE && hasEntry(route, type, Access.UNSET);
      if (rank.isPersonal() && !lifted) {
        return false;
      }
      if (granted
          || spec.allowing().stream()
              .anyMatch(rule -> Certainty.of(rule, inquiry) != Certainty.NEVER)
          || (lifted
              && inquiry.standing().keys().stream()
                  .anyMatch(key -> spec.maskValue(key) == Access.ALLOW))) {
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
            && couldEver(
                route,
                above.classes().get(0).concreteClasses(),
                declaredBelow || spec != null,
                seen));
  }

  private boolean hasEntry(String route, EntityClass type, Access value) {
    Work work = inquiry.work();
    return work.entries()
        .hasAtLeast(
            1,
            Sql.of(
                "? and entity_type = ? and route = ? and access = ? and tenant = ?",
                work.jdbc().in("subject", inquiry.standing().storedKeys()),
                type.hierarchy().entityType(),
                route,
                EntryStore.code(value),
                work.tenant()));
  }
}
