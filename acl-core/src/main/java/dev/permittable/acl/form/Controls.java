package dev.permittable.acl.form;

import dev.permittable.acl.Access;
import dev.permittable.acl.form.internal.Html;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parts that all controls share. It remembers which control shows which error. */
final class Controls {
  private final Labels labels;
  private final Map<FieldError, String> ids = new HashMap<>();

  Controls(Labels labels) {
    this.labels = labels;
  }

  /** The options of a value. Text that is no value stays, as an option of its own. */
  Html choices(String typed, @Nullable Access resetsTo) {
    String selected = Choice.parse(typed).map(Choice::word).orElse(typed);
    List<Html> options = new ArrayList<>();
    for (Access value : Access.values()) {
      options.add(Html.option(Choice.of(value).word(), label(value), selected));
    }
    String reset = Choice.RESET.word();
    if (resetsTo != null) {
      options.add(Html.option(reset, labels.get("resetTo", label(resetsTo)), selected));
    } else if (selected.equals(reset)) {
      options.add(Html.option(reset, labels.get(reset), selected));
    }
    if (Choice.parse(typed).isEmpty()) {
      options.add(Html.option(typed, typed, typed));
    }
    return Html.of("{}", options);
  }

  String label(Access value) {
    return labels.get(Choice.of(value).word());
  }

  /** The attributes that give a control its id and tie it to its description and its error. */
  Html identify(String id, String describedBy, @Nullable FieldError error) {
    String descriptions = (error == null ? describedBy : id + "-error " + describedBy).strip();
    return Html.of(
        " id='{}'{}{}",
        id,
        Html.when(!descriptions.isEmpty(), " aria-describedby='{}'", descriptions),
        Html.when(error != null, " aria-invalid='true'"));
  }

  Html error(String id, @Nullable FieldError error) {
    if (error == null) {
      return Html.NONE;
    }
    ids.put(error, id);
    return Html.of("<strong class='acl-error' id='{}-error'>{}</strong>", id, message(error));
  }

  String message(FieldError error) {
    return error.message(Locale.forLanguageTag(labels.language()));
  }

  Optional<String> idOf(FieldError error) {
    return Optional.ofNullable(ids.get(error));
  }
}
