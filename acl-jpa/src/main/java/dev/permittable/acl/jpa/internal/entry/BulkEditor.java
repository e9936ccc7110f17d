package dev.permittable.acl.jpa.internal.entry;

import dev.permittable.acl.jpa.internal.session.Edit;
import dev.permittable.acl.jpa.internal.session.Sessions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Edits many entities at once. */
public final class BulkEditor extends Editor {
  private final Sessions sessions;
  private final List<?> entities;

  public BulkEditor(Sessions sessions, Collection<?> entities) {
    this.sessions = sessions;
    this.entities = new ArrayList<>(entities);
  }

  @Override
  void edit(Edit edit) {
    sessions.run(work -> new EntryWriter(work, entities).edit(edit));
  }

  @Override
  public void resetAll() {
    sessions.run(work -> new EntryWriter(work, entities).resetAll());
  }
}
