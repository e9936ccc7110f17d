package dev.permittable.acl.form;

import dev.permittable.acl.PermissionEditor;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a post asks for one entry. A reset has no end. */
record Wish(Choice choice, @Nullable Instant end) {
  boolean isMetBy(CellState state) {
    return choice.isMetBy(state.cell())
        && (choice == Choice.RESET || Objects.equals(end, state.end()));
  }

  void write(PermissionEditor editor, CellKey key) {
    choice.write(end == null ? editor : editor.until(end), key);
  }
}
