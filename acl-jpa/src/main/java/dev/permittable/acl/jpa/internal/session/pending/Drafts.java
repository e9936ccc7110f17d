package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.Access;
import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import java.time.Clock;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the library knows of entity objects beyond any session: their drafts, each in the entity's
 * link or else beside it, and which of them have had a row.
 */
public final class Drafts {
  private final WeakIdentityMap<Draft> unlinked = new WeakIdentityMap<>();
  private final WeakIdentityMap<Boolean> stored = new WeakIdentityMap<>();
  private final Clock clock;

  public Drafts(Clock clock) {
    this.clock = clock;
  }

  /** An assigned id does not tell a new object from one whose row is gone. */
  public void markStored(Object entity) {
    stored.put(entity, true);
  }

  public boolean wasStored(Object entity) {
    return stored.get(entity) != null;
  }

  public @Nullable Draft find(Object entity) {
    EntityLink link = EntityLink.of(entity);
    return link != null ? link.existingDraft() : unlinked.get(entity);
  }

  /** The outcome of the entity's edits, if it has any: values by route and subject key. */
  public Map<String, Map<String, Access>> values(Object entity, Function<Object, String> keyOf) {
    Draft draft = find(entity);
    return draft == null ? Map.of() : draft.values(keyOf, clock);
  }

  /** The same as the edits that gave those values. */
  public Map<String, Map<String, Edit>> edits(Object entity, Function<Object, String> keyOf) {
    Draft draft = find(entity);
    return draft == null ? Map.of() : draft.lasting(keyOf, clock);
  }

  public Draft of(Object entity) {
    EntityLink link = EntityLink.of(entity);
    if (link != null) {
      return link.draft();
    }
    Draft draft = unlinked.get(entity);
    if (draft == null) {
      draft = new Draft();
      unlinked.put(entity, draft);
    }
    return draft;
  }
}
