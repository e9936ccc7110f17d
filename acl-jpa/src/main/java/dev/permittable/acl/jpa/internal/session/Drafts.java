package dev.permittable.acl.jpa.internal.session;

import org.jspecify.annotations.Nullable;

/** Finds an entity's draft: in its link if it has one, and otherwise beside it. */
public final class Drafts {
  private final WeakIdentityMap<Draft> unlinked = new WeakIdentityMap<>();

  public @Nullable Draft find(Object entity) {
    Link link = Link.of(entity);
    return link != null ? link.existingDraft() : unlinked.get(entity);
  }

  public Draft of(Object entity) {
    Link link = Link.of(entity);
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
