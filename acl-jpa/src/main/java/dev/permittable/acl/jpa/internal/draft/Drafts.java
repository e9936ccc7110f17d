package dev.permittable.acl.jpa.internal.draft;

import dev.permittable.acl.Access;
import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds an entity's draft: in its link if it has one, and otherwise beside it. */
public final class Drafts {
  private final WeakIdentityMap<Draft> unlinked = new WeakIdentityMap<>();

  public @Nullable Draft find(Object entity) {
    EntityLink link = EntityLink.of(entity);
    return link != null ? link.existingDraft() : unlinked.get(entity);
  }

  /** The outcome of the entity's edits, if it has any: values by route and subject key. */
  public Map<String, Map<String, Access>> values(Object entity, Function<Object, String> keyOf) {
    Draft draft = find(entity);
    return draft == null ? Map.of() : draft.replay(keyOf);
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
