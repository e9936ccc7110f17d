package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import java.util.function.Function;

/**
 * The search box for subjects, and what it finds.
 *
 * @param pageParameter the parameter that turns the results' pages
 */
public record SubjectSearch(
    AdminRequest request, SubjectDirectory directory, String pageParameter) {
  public Html form(Address action, Html hidden) {
    return Parts.query(
        action,
        "Search",
        hidden,
        Parts.field("Name or type:id", "q", request.raw("q")),
        Parts.select("Type", "in", type(), directory.types()));
  }

  public Html results(Address page, Function<Subject, Html> control) {
    String text = request.typed("q");
    return PagedList.read(
            request,
            pageParameter,
            (offset, limit) -> directory.search(type(), text, offset, limit))
        .render(
            page.with("q", text).with("in", type()),
            "No subject matches.",
            subject -> directory.item(request, subject, control.apply(subject)));
  }

  private String type() {
    return request.exact("in").isEmpty() ? directory.types().get(0) : request.exact("in");
  }
}
