package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.jpa.internal.session.pending.Edit;
import java.time.Instant;

/** Gives another editor's edits an end. */
final class EndingEditor extends Editor {
  private final Editor editor;
  private final Instant end;

  EndingEditor(Editor editor, Instant end) {
    this.editor = editor;
    this.end = end;
  }

  @Override
  public PermissionEditor until(Instant other) {
    return editor.until(other);
  }

  @Override
  void edit(Edit edit) {
    if (edit.value() == null) {
      throw noReset();
    }
    editor.edit(new Edit(edit.route(), edit.subject(), edit.value(), end));
  }

  @Override
  public void resetAll() {
    throw noReset();
  }

  private static IllegalStateException noReset() {
    return new IllegalStateException(
        "A reset cannot end, since nothing is kept to go back to; reset without until");
  }
}
