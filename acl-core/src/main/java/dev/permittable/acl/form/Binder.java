package dev.permittable.acl.form;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.FieldError.Problem;
import dev.permittable.acl.form.internal.EndText;
import dev.permittable.acl.form.internal.Typed;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks a post against an entity and turns it into a draft. It writes nothing. */
final class Binder {
  private final Permissions permissions;
  private final Captions captions;
  private final @Nullable EndText ends;
  private final PostedChanges changes = new PostedChanges();

  private Binder(Permissions permissions, Captions captions, @Nullable EndText ends) {
    this.ends = ends;
    this.permissions = permissions;
    this.captions = captions;
  }

  /** Without {@code ends}, the form has no inputs for them. */
  static PostedChanges bind(
      Post post, Permissions permissions, Captions captions, @Nullable EndText ends) {
    Binder binder = new Binder(permissions, captions, ends);
    binder.changes.errors.addAll(post.errors);
    binder.changes.additions.putAll(post.additions);
    if (post.entity == null || binder.isThisEntity(Post.ENTITY, post.entity)) {
      post.rows.forEach(binder::row);
    }
    post.additions.forEach(binder::addition);
    return binder.changes;
  }

  private boolean isThisEntity(String field, String text) {
    boolean same = text.equals(Hidden.entity(permissions.entity()));
    if (!same) {
      reject(field, Problem.OTHER_ENTITY, text);
    }
    return same;
  }

  private void row(int index, Map<String, String> parts) {
    // Names the hidden field being read, for the error.
    String part = "entity";
    Subject subject;
    try {
      if (!isThisEntity(Post.rowField(index, part), required(parts, part))) {
        return;
      }
      part = "subject";
      subject = Hidden.readSubject(required(parts, part));
      if (changes.rows.contains(subject)) {
        throw new IllegalArgumentException("The subject has two rows");
      }
      part = "shown";
      changes.shown.putAll(Hidden.readShown(subject, required(parts, part)));
    } catch (IllegalArgumentException damaged) {
      reject(Post.rowField(index, part), Problem.MALFORMED, parts.getOrDefault(part, ""));
      return;
    }
    changes.rows.add(subject);
    for (Map.Entry<String, String> cell : parts.entrySet()) {
      String name = cell.getKey();
      if (!name.startsWith(Post.END_OF)) {
        if (name.contains("#")) {
          cell(index, new CellKey(subject, name), cell.getValue(), parts.get(Post.END_OF + name));
        }
      } else if (ends == null || !parts.containsKey(name.substring(Post.END_OF.length()))) {
        reject(Post.rowField(index, name), Problem.MALFORMED, cell.getValue());
      }
    }
  }

  private static String required(Map<String, String> parts, String part) {
    String text = parts.get(part);
    if (text == null) {
      throw new IllegalArgumentException("The field is missing");
    }
    return Typed.trim(text);
  }

  private void cell(int row, CellKey key, String text, @Nullable String until) {
    String field = Post.rowField(row, key.route());
    if (!permissions.routes().contains(key.route())) {
      reject(field, Problem.UNDECLARED_ROUTE, key.route());
      return;
    }
    Choice choice = Choice.parse(text).orElse(null);
    CellState shown = changes.shown(key);
    Instant end = choice == Choice.RESET ? null : shown.end();
    // An input drops the seconds of an end, so an untouched one is not read.
    if (choice != Choice.RESET
        && ends != null
        && until != null
        && !Typed.trim(until).equals(ends.input(end))) {
      end =
          end(
              Post.rowField(row, Post.END_OF + key.route()),
              until,
              error -> changes.endErrors.put(key, error));
    }
    if (choice != null
        && new Wish(choice, end).isMetBy(shown)
        && !changes.endErrors.containsKey(key)) {
      return;
    }
    changes.typed.put(key, text);
    if (until != null) {
      changes.typedEnds.put(key, until);
    }
    Subject subject = key.subject();
    if (choice == null) {
      changes.cellErrors.put(key, rejectValue(field, text));
    } else if (subject != null && !permissions.findSubject(subject).equals(Optional.of(subject))) {
      changes.cellErrors.put(key, reject(field, Problem.UNKNOWN_SUBJECT, subject.toString()));
    } else {
      changes.edits.put(key, new Wish(choice, end));
    }
  }

  private void addition(int index, Map<String, String> parts) {
    String who = parts.getOrDefault("subject", "");
    String where = parts.getOrDefault("route", "");
    String what = parts.getOrDefault("value", "");
    if (Typed.trim(who).isEmpty() && Typed.trim(where).isEmpty()) {
      return;
    }
    Subject subject = subject(Post.additionField(index, "subject"), who);
    String route = route(Post.additionField(index, "route"), where);
    Choice choice = Choice.parse(what).orElse(null);
    Instant end =
        end(Post.additionField(index, "until"), parts.getOrDefault("until", ""), error -> {});
    if (choice == null) {
      rejectValue(Post.additionField(index, "value"), what);
    } else if (subject != null && route != null) {
      Wish wish = new Wish(choice, end);
      Wish earlier = changes.edits.putIfAbsent(new CellKey(subject, route), wish);
      if ((earlier != null && !earlier.equals(wish)) || (choice == Choice.RESET && end != null)) {
        reject(Post.additionField(index, "value"), Problem.CONTRADICTION, subject + ", " + route);
      }
    }
  }

  /** Null after an error, never for everyone: only the grid's first row stands for everyone. */
  private @Nullable Subject subject(String field, String text) {
    String name = Typed.trim(text);
    if (name.isEmpty()) {
      reject(field, Problem.MISSING_SUBJECT, text);
      return null;
    }
    // Text that reads as type:id is never tried as a name, or a user could call itself "User:9".
    Optional<Subject> subject =
        Typed.subject(name).or(() -> captions.named(name)).flatMap(permissions::findSubject);
    if (subject.isEmpty()) {
      reject(field, Problem.UNKNOWN_SUBJECT, text);
    }
    return subject.orElse(null);
  }

  /** Null for a blank, which is no end, and after an error. */
  private @Nullable Instant end(String field, String text, Consumer<FieldError> onError) {
    if (Typed.trim(text).isEmpty()) {
      return null;
    }
    if (ends == null) {
      onError.accept(reject(field, Problem.MALFORMED, text));
      return null;
    }
    Instant end = ends.parse(text).orElse(null);
    if (end == null || ends.hasPassed(end)) {
      onError.accept(reject(field, end == null ? Problem.UNKNOWN_END : Problem.PAST_END, text));
      return null;
    }
    return end;
  }

  private @Nullable String route(String field, String text) {
    String route = Typed.trim(text);
    if (permissions.routes().contains(route)) {
      return route;
    }
    reject(field, route.isEmpty() ? Problem.MISSING_ROUTE : Problem.UNDECLARED_ROUTE, text);
    return null;
  }

  private FieldError rejectValue(String field, String text) {
    return reject(
        field, Typed.trim(text).isEmpty() ? Problem.MISSING_VALUE : Problem.UNKNOWN_VALUE, text);
  }

  private FieldError reject(String field, Problem problem, String text) {
    FieldError error = new FieldError(field, problem, text);
    changes.errors.add(error);
    return error;
  }
}
