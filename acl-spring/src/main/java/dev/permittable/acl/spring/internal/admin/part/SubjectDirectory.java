package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.FieldError;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.form.internal.Typed;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds subjects by what people call them. */
public final class SubjectDirectory {
  private static final String ROLE = "role";

  private static final int ROLES_AT_ONCE = 500;

  private final Acl acl;
  private final EntityNames rows;
  private final Set<String> outsideTypes;

  public SubjectDirectory(Acl acl, EntityNames rows, Set<String> outsideTypes) {
    this.outsideTypes = outsideTypes;
    this.acl = acl;
    this.rows = rows;
  }

  /** The types that can be searched. */
  List<String> types() {
    return Stream.concat(acl.catalog().subjectTypes().keySet().stream().sorted(), Stream.of(ROLE))
        .toList();
  }

  /** The configured types of outside identities that no entity has. */
  List<String> outsideTypes() {
    return outsideTypes.stream().filter(type -> !types().contains(type)).sorted().toList();
  }

  public Optional<String> nameOf(Subject subject) {
    return acl.find(subject).flatMap(rows::nameOf);
  }

  public String titleOf(Subject subject) {
    return nameOf(subject).orElse(subject.toString());
  }

  public Optional<String> nameOfEntity(Object entity) {
    return rows.nameOf(entity);
  }

  /** A line of a list that links to the subject's page. */
  public Html item(AdminRequest request, Subject subject, Html control) {
    Optional<String> name = nameOf(subject);
    return Parts.item(
        request.linkTo(subject).around(name.orElse(subject.toString())),
        name.isPresent() ? subject : "",
        control);
  }

  /** The one subject of any type with just this name. Of several, none is guessed. */
  public Optional<Subject> named(String name) {
    try {
      Names.role(name);
    } catch (IllegalArgumentException unstorable) {
      return Optional.empty();
    }
    Set<Subject> found = new HashSet<>();
    acl.roles().find(name).ifPresent(role -> found.add(Subject.role(role.name())));
    for (Class<?> type : acl.catalog().subjectTypes().values()) {
      for (Object entity : rows.named(type, name)) {
        // A collation that ignores accents finds René for Rene, who may be someone else.
        if (rows.namesOf(entity).stream().noneMatch(name::equalsIgnoreCase)) {
          return Optional.empty();
        }
        found.add(acl.subjectOf(entity));
      }
    }
    return found.size() == 1 ? found.stream().findFirst() : Optional.empty();
  }

  /** The existing subject that {@code type:id} or a name stands for. */
  public Optional<Subject> resolve(String typed) {
    return Typed.subject(typed).or(() -> named(typed)).flatMap(this::existing);
  }

  public Subject require(String typed) {
    return resolve(typed).orElseThrow(() -> new IllegalArgumentException(unknown(typed)));
  }

  public static String unknown(String typed) {
    return new FieldError("subject", FieldError.Problem.UNKNOWN_SUBJECT, typed)
        .message(Locale.ENGLISH);
  }

  /** A page of the subjects of one type whose name holds the text, or the one it names exactly. */
  List<Subject> search(String type, String text, int offset, int limit) {
    Optional<Subject> exact = Typed.subject(text).flatMap(this::existing);
    if (exact.isPresent()) {
      return exact.stream().skip(offset).toList();
    }
    if (type.equals(ROLE)) {
      return roles(text.toLowerCase(Locale.ROOT), offset, limit);
    }
    Class<?> subjects = acl.catalog().subjectTypes().get(type);
    if (subjects == null) {
      throw new IllegalArgumentException(
          "There is no subject type " + Names.quote(type) + Suggestions.forName(type, types()));
    }
    return rows.containing(subjects, text, offset, limit).stream().map(acl::subjectOf).toList();
  }

  private List<Subject> roles(String text, int offset, int limit) {
    List<Subject> found = new ArrayList<>();
    for (int from = 0; found.size() < offset + limit; from += ROLES_AT_ONCE) {
      List<Role> batch = acl.roles().list(from, ROLES_AT_ONCE);
      batch.stream()
          .filter(role -> role.name().toLowerCase(Locale.ROOT).contains(text))
          .forEach(role -> found.add(Subject.role(role.name())));
      if (batch.size() < ROLES_AT_ONCE) {
        break;
      }
    }
    return found.stream().skip(offset).limit(limit).toList();
  }

  /** An outside identity cannot be looked up; it counts when its type is a configured one. */
  public Optional<Subject> existing(Subject subject) {
    if (subject.isRole()) {
      return acl.roles().find(subject.id()).map(role -> subject);
    }
    if (acl.catalog().subjectTypes().containsKey(subject.type())) {
      return acl.find(subject).map(acl::subjectOf);
    }
    return Optional.of(subject).filter(outside -> outsideTypes.contains(outside.type()));
  }
}
