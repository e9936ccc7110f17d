package dev.permittable.acl.spring.internal.admin.http;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.form.internal.Typed;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Actor;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;

/**
 * One request and who makes it.
 *
 * @param base the address of the first page
 * @param right the decision on the application-wide right
 */
public record AdminRequest(HttpServletRequest servlet, String base, Actor actor, Decision right) {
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
