package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.form.internal.Html;
import java.util.List;
import org.springframework.http.HttpStatus;

/** What surrounds every page. */
public final class Layout {
  public static final String STYLESHEET = "/admin.css";

  private record Tab(String label, String address, String detail) {}

  private static final List<Tab> TABS =
      List.of(
          new Tab("Entities", "", "/entity"),
          new Tab("Subjects", "/subjects", "/subject"),
          new Tab("Roles", "/roles", "/role"),
          new Tab("Actions", "/actions", "/actions"),
          new Tab("History", "/history", "/history"),
          new Tab("Why?", "/why", "/why"));

  private Layout() {}

  public static Html page(AdminRequest request, Reply reply) {
    boolean saved = reply.status().is2xxSuccessful() && !request.raw("saved").isEmpty();
    return Html.of(
        """
        <!DOCTYPE html>
        <html lang='en'><head><meta charset='UTF-8'>
        <meta name='viewport' content='width=device-width, initial-scale=1'>
        <title>{} · Permissions</title><link rel='stylesheet' href='{}'></head>
        <body><header><div><span class='brand'>Permissions</span>{}
        <a class='leave' href='{}/'>Back to site</a></div></header>
        <main>{}{}</main></body></html>
        """,
        reply.title(),
        request.link(STYLESHEET),
        Html.when(
            request.isAdministrator(),
            "<nav aria-label='Sections'>{}</nav>",
            TABS.stream().map(tab -> tab(request, tab)).toList()),
        request.servlet().getContextPath(),
        Html.when(saved, "<p class='notice' role='status'>Saved.</p>"),
        reply.body());
  }

  /** The page again, under the reason why its post was not saved. */
  public static Reply refused(Reply page, String reason) {
    Html alert =
        Html.of(
            "<p class='acl-refusal' role='alert'><strong>Nothing was saved.</strong> {}</p>{}",
            reason,
            page.body());
    return Reply.of(page.title(), alert).with(HttpStatus.BAD_REQUEST);
  }

  private static Html tab(AdminRequest request, Tab tab) {
    String here = request.servlet().getRequestURI();
    boolean current =
        here.equals(request.base() + tab.address()) || here.equals(request.base() + tab.detail());
    return Html.of(
        "<a href='{}'{}>{}</a>",
        request.link(tab.address()),
        Html.when(current, " aria-current='page'"),
        tab.label());
  }
}
