package dev.permittable.acl.spring.internal.api;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Typed;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.internal.setup.EntityKey;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;

/**
 * Finds whom a caller means. Users are found by their whole name and never by id, since ids can be
 * counted through.
 *
 * @param users null if there are no user entities with a name
 */
public record Receivers(Acl acl, @Nullable EntityKey users, Collection<String> outsideTypes) {
  Object byName(String typed) {
    if (users == null) {
      throw unknown("Users have no names here. Give a subject as type:id.");
    }
    String name = Normalizer.normalize(Typed.trim(typed), Normalizer.Form.NFC);
    ConversionService conversions = DefaultConversionService.getSharedInstance();
    List<Object> found =
        users
            .find(typed, conversions)
            .or(() -> users.find(name, conversions))
            .map(List::of)
            .orElseGet(() -> users.findInAnyCase(name));
    if (found.size() != 1) {
      throw unknown(
          found.isEmpty()
              ? "Nobody has that name. Type all of it, as they do to sign in."
              : "Several names differ from that one only in letter case. Type it exactly.");
    }
    return found.get(0);
  }

  Subject bySubject(String typed) {
    Subject subject = parse(typed);
    Class<?> type = acl.catalog().subjectTypes().get(subject.type());
    if (isUser(type)) {
      throw unknown("Give a user by name, not as a subject.");
    }
    boolean known =
        subject.isRole()
            ? acl.roles().find(subject.id()).isPresent()
            : type != null ? acl.find(subject).isPresent() : outsideTypes.contains(subject.type());
    if (!known) {
      throw unknown("There is no such subject. Check its type and id, and their letter case.");
    }
    return subject;
  }

  static Subject parse(String typed) {
    return Typed.subject(typed)
        .orElseThrow(() -> ApiProblem.malformed("Give the subject as type:id."));
  }

  /** The name of a user, if the caller may read it. */
  Optional<String> nameOf(Subject subject, Actor caller) {
    if (users == null || !isUser(acl.catalog().subjectTypes().get(subject.type()))) {
      return Optional.empty();
    }
    return acl.find(subject)
        .map(Hibernate::unproxy)
        .filter(
            user ->
                acl.catalog()
                    .readRoute(user.getClass())
                    .map(route -> caller.readableFields(route, user).contains(users.attribute()))
                    .orElse(true))
        .map(user -> Beans.read(user, users.attribute()))
        .map(Object::toString);
  }

  private boolean isUser(@Nullable Class<?> type) {
    return users != null && users.type() == type;
  }

  private static ApiProblem unknown(String detail) {
    return new ApiProblem(422, "UNKNOWN_SUBJECT", detail);
  }
}
