package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Evaluation;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The few subjects that could be allowed some routes on an entity: those that its entries, rules
 * and the grants name, and their members. Each search makes one of these.
 */
final class PossibleSubjects {
  private final WhoCan.Search search;
  private final SubjectLookups lookups;
  private final WhoCan whoCan;
  private final Facts anonymous;
  private final Set<String> keys = new HashSet<>();
  private final Set<String> actions = new HashSet<>();

  PossibleSubjects(WhoCan.Search search, WhoCan whoCan, Facts anonymous) {
    this.search = search;
    this.whoCan = whoCan;
    lookups = whoCan.lookups();
    this.anonymous = anonymous;
  }

  /** The ids of a type's possible subjects, or null if there are many, or it could be anyone. */
  @Nullable List<String> idsOf(Hierarchy type, List<ResolvedEntity> chain) {
    Map<ResolvedEntity, Map<String, Map<String, Access>>> entries =
        lookups.entries(chain, search.routes());
    if (entries == null
        || !search.routes().stream()
            .allMatch(route -> singlesOut(route, search.open().contains(route), chain, entries))) {
      return null;
    }
    Set<String> members = lookups.withMembers(keys, actions);
    return members == null
        ? null
        : SubjectLookups.idsOf(type.subjectType(), members).stream()
            .filter(id -> type.rows().columns(lookups.jdbc()).canHold(id))
            .toList();
  }

  /** Notes all who could be allowed the route; false if those cannot be told from the rest. */
  private boolean singlesOut(
      String route,
      boolean open,
      List<ResolvedEntity> chain,
      Map<ResolvedEntity, Map<String, Map<String, Access>>> entries) {

    for (ResolvedEntity at : chain) {
      RouteSpec spec = at.type().spec().routes().get(route);
      if (spec == null) {
        continue;
      }
      Map<String, Map<String, Access>> stored = entries.getOrDefault(at, Map.of());
      Access everyone = noteAllowed(spec.mask(), stored.get(spec.route()));
      for (RouteSpec.Level level : spec.above()) {
        if (noteAllowed(level.mask(), stored.get(level.route())) == Access.ALLOW
            && everyone != Access.DENY) {
          everyone = Access.ALLOW;
        }
      }
      boolean anyone = everyone == Access.ALLOW;
      for (Condition rule : spec.allowing()) {
        anyone |= !singlesOut(rule, at.instance());
      }
      if (anyone && !open) {
        return false;
      } else if (everyone == Access.DENY || everyone == Access.ALLOW) {
        break;
      }
    }
    if (!open) {
      actions.add(route);
    }
    return true;
  }

  /** Notes those whom the entries on one route allow, and gives the entry for everyone. */
  private @Nullable Access noteAllowed(
      Map<String, Access> mask, @Nullable Map<String, Access> stored) {
    Map<String, Access> values = new HashMap<>(mask);
    values.putAll(stored == null ? Map.of() : stored);
    Access everyone = values.remove(SubjectKeys.EVERYONE);
    values.values().removeIf(value -> value != Access.ALLOW);
    keys.addAll(values.keySet());
    return everyone;
  }

  /** Notes all for whom the rule could hold; false if those cannot be told from the rest. */
  private boolean singlesOut(Condition rule, Object entity) {
    if (rule.flattened().noneMatch(Certainty::needsActor)) {
      return !new Evaluation(anonymous).run(rule, entity).holds();
    } else if (rule instanceof Condition.HasRole role) {
      keys.add(SubjectKeys.ROLE_PREFIX + role.role());
      return true;
    } else if (rule instanceof Condition.Can can) {
      actions.add(can.action());
      return !lookups.settings().unregisteredActionsArePublic() && !lookups.model().hasRules(can);
    } else if (rule instanceof Condition.Self) {
      keys.add(lookups.keyOf(entity));
      return true;
    } else if (rule instanceof Condition.Allowed other) {
      String route = lookups.model().resolve(other.route());
      List<ResolvedEntity> chain = whoCan.chain(entity, List.of(route));
      var entries = chain.isEmpty() ? null : lookups.entries(chain, List.of(route));
      return entries != null && singlesOut(route, false, chain, entries);
    } else if (rule instanceof Condition.ActorIs owner) {
      whoCan
          .rules()
          .attributes()
          .values(entity, owner.path())
          .forEach(value -> keys.add(lookups.keyOf(value)));
      return true;
    } else if (rule instanceof Condition.Via via) {
      return whoCan.associated(entity, via).allMatch(other -> singlesOut(via.inner(), other));
    } else if (rule instanceof Condition.All) {
      return rule.parts().stream().anyMatch(part -> singlesOut(part, entity));
    }
    return (rule instanceof Condition.Any || rule instanceof Condition.Labelled)
        && rule.parts().stream().allMatch(part -> singlesOut(part, entity));
  }
}
