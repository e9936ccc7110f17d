package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the parents of entities. */
public record Ancestors(EntityResolver entities, AttributeReader attributes) {
  /** The parent, if there is one and it is present. */
  public @Nullable ResolvedEntity parent(ResolvedEntity entity) {
    AttributePath path = entity.type.parent();
    List<Object> parents = path == null ? List.of() : attributes.values(entity.instance, path);
    ResolvedEntity found = parents.isEmpty() ? null : entities.resolved(parents.get(0));
    return found != null && entities.isPresent(found) ? found : null;
  }

  /** Throws if the chain of parents within the entity's own hierarchy is a cycle or too long. */
  public void checkTree(ResolvedEntity entity) {
    List<Object> chain = new ArrayList<>();
    for (ResolvedEntity at = entity;
        at != null;
        at = at.type.parentHierarchy() == entity.hierarchy() ? parent(at) : null) {
      if (chain.size() == Decider.TREE_DEPTH) {
        Object next = at.instance;
        throw Decider.brokenTree(
            entities.ref(entity), chain.stream().anyMatch(earlier -> earlier == next));
      }
      chain.add(at.instance);
    }
  }

  /** These entities and their ancestors, as far as those are known without SQL. */
  public Set<ResolvedEntity> withAncestors(List<ResolvedEntity> start) {
    Set<ResolvedEntity> all = new LinkedHashSet<>();
    for (ResolvedEntity entity : start) {
      ResolvedEntity at = entity;
      for (int level = 0; at != null && level < 4 * Decider.TREE_DEPTH && all.add(at); level++) {
        at = entities.parentAtHand(at);
      }
    }
    return all;
  }

  /** Those of the entities that may have stored entries, as their entries name them. */
  public Set<EntityRef> refs(Set<ResolvedEntity> all) {
    entities.confirmSpellings(all);
    Set<EntityRef> refs = new LinkedHashSet<>();
    all.stream()
        .filter(ResolvedEntity::mayHaveEntries)
        .forEach(entity -> refs.add(entities.ref(entity)));
    return refs;
  }
}
