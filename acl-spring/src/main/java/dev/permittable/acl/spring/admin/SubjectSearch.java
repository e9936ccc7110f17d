package dev.permittable.acl.spring.admin;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import java.util.function.Function;

/**
 * The search box for subjects, and what it finds.
 *
 * @param pageParameter the parameter that turns the results' pages
 */
record SubjectSearch(Visit visit, Directory directory, String pageParameter) {
  Html form(Link action, Html hidden) {
    return Parts.query(
        action,
        "Search",
        hidden,
        Parts.field("Name or type:id", "q", visit.raw("q")),
        Parts.select("Type", "in", type(), directory.types()));
  }

  Html results(Link page, Function<Subject, Html> control) {
    String text = visit.typed("q");
    return Paged.read(
            visit, pageParameter, (offset, limit) -> directory.search(type(), text, offset, limit))
        .render(
            page.with("q", text).with("in", type()),
            "No subject matches.",
            subject -> directory.item(visit, subject, control.apply(subject)));
  }

  private String type() {
    return visit.exact("in").isEmpty() ? directory.types().get(0) : visit.exact("in");
  }
}
