package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.FieldError;
import dev.permittable.acl.form.internal.EndText;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.form.internal.Typed;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Actor;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * One request and who makes it.
 *
 * @param base the address of the first page
 * @param right the decision on the application-wide right
 * @param times reads and writes times, by the library's clock and in its zone
 */
public record AdminRequest(
    HttpServletRequest servlet, String base, Actor actor, Decision right, EndText times) {
  private static final int LONGEST_PARAMETER = 2_000;

  public boolean isAdministrator() {
    return right.allowed();
  }

  /** A parameter that the pages wrote, and so is exact; empty if it is missing. */
  public String exact(String name) {
    return Names.text(name, raw(name), LONGEST_PARAMETER);
  }

  /** A parameter that someone typed. */
  public String typed(String name) {
    return Typed.trim(exact(name));
  }

  /** The end that someone typed into {@code Parts.until}; empty for none. */
  public Optional<Instant> until() {
    String typed = typed("until");
    if (typed.isEmpty()) {
      return Optional.empty();
    }
    Instant end = times.parse(typed).orElse(null);
    if (end == null || times.hasPassed(end)) {
      FieldError.Problem problem =
          end == null ? FieldError.Problem.UNKNOWN_END : FieldError.Problem.PAST_END;
      throw new IllegalArgumentException(
          new FieldError("until", problem, typed).message(Locale.ENGLISH));
    }
    return Optional.of(end);
  }

  /** Unchecked, to show again what was refused. */
  public String raw(String name) {
    return Objects.requireNonNullElse(servlet.getParameter(name), "");
  }

  /** The page asked for, from 0; addresses count from 1. */
  public int page(String parameter) {
    String page = typed(parameter);
    if (!page.matches("|[1-9]\\d{0,5}")) {
      throw new IllegalArgumentException(Names.quote(page) + " is no page; give a number from 1");
    }
    return page.isEmpty() ? 0 : Integer.parseInt(page) - 1;
  }

  public Address link(String page) {
    return new Address(base + page);
  }

  public Address linkTo(Subject subject) {
    return subject.isRole() ? linkToRole(subject.id()) : link("/subject").with("subject", subject);
  }

  public Address linkToRole(String role) {
    return link("/role").with("role", role);
  }

  /**
   * A form that posts. Stored names belong in its address: browsers rewrite a field's line breaks.
   */
  public Html form(Address action, String style, Html content) {
    return Html.of(
        "<form method='post' action='{}' class='{}' accept-charset='UTF-8'>{}{}</form>",
        action,
        style,
        Csrf.fields(servlet, actor.subject()),
        content);
  }
}
