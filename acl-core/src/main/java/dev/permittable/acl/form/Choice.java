package dev.permittable.acl.form;

import dev.permittable.acl.Access;
import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Typed;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What someone can ask for an entry. */
enum Choice {
  ALLOW("allow|allowed|true|1|yes|y|on|autoriser|autorisé|oui|vrai|許可|はい"),
  DENY("deny|denied|false|0|no|n|off|refuser|refusé|non|faux|拒否|いいえ"),
  // A blank is not among these: a field emptied by accident must not lift a ban.
  UNSET("unset|not set|null|inherit|non défini|未設定"),
  RESET("reset|default|réinitialiser|par défaut|リセット|既定");

  private final String spellings;

  Choice(String spellings) {
    this.spellings = spellings;
  }

  static Optional<Choice> parse(String text) {
    String word =
        Normalizer.normalize(Typed.trim(text), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(choice -> choice.spellings().contains(word)).findFirst();
  }

  static Choice of(Access value) {
    return valueOf(value.name());
  }

  /** The spelling that the form posts, which is also the key of the label. */
  String word() {
    return spellings().get(0);
  }

  private List<String> spellings() {
    return List.of(spellings.split("\\|"));
  }

  boolean isMetBy(Cell cell) {
    return this == RESET ? !cell.changed() : this == of(cell.value());
  }

  void write(PermissionEditor editor, CellKey key) {
    Subject subject = key.subject();
    if (subject == null) {
      switch (this) {
        case ALLOW -> editor.allow(key.route());
        case DENY -> editor.deny(key.route());
        case UNSET -> editor.unset(key.route());
        case RESET -> editor.reset(key.route());
      }
    } else {
      switch (this) {
        case ALLOW -> editor.allow(key.route(), subject);
        case DENY -> editor.deny(key.route(), subject);
        case UNSET -> editor.unset(key.route(), subject);
        case RESET -> editor.reset(key.route(), subject);
      }
    }
  }
}
