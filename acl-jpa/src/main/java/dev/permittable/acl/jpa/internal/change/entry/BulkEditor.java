package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.jpa.internal.session.PerSession;
import dev.permittable.acl.jpa.internal.session.pending.Edit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Edits many entities at once. */
public final class BulkEditor extends Editor {
  private final PerSession<EntryWriter> writer;
  private final List<?> entities;

  public BulkEditor(PerSession<EntryWriter> writer, Collection<?> entities) {
    this.writer = writer;
    this.entities = new ArrayList<>(entities);
  }

  @Override
  void edit(Edit edit) {
    writer.run(current -> current.edit(entities, edit));
  }

  @Override
  public void resetAll() {
    writer.run(current -> current.resetAll(entities));
  }
}
