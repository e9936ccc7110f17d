package dev.permittable.acl.jpa.internal.entity;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.decision.Decider;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the parents of entities. */
public record Ancestors(EntityResolver entities) {
  /** The parent if there is one and it can be loaded. */
  public @Nullable ResolvedEntity parent(ResolvedEntity entity) {
    Object parent = entity.type.parentOf(entity.instance);
    ResolvedEntity found = parent == null ? null : entities.resolved(parent);
    return found != null && found.isPresent() ? found : null;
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

  /** Of these entities and their ancestors at hand, those that may have stored entries. */
  public Set<EntityRef> withAncestors(List<ResolvedEntity> start) {
    Set<ResolvedEntity> all = new LinkedHashSet<>();
    for (ResolvedEntity entity : start) {
      ResolvedEntity at = entity;
      for (int level = 0; at != null && level < 4 * Decider.TREE_DEPTH && all.add(at); level++) {
        at = entities.parentAtHand(at);
      }
    }
    all.removeIf(entity -> !entity.mayHaveEntries());
    entities.confirmSpellings(all);
    Set<EntityRef> refs = new LinkedHashSet<>();
    all.forEach(entity -> refs.add(entities.ref(entity)));
    return refs;
  }
}
