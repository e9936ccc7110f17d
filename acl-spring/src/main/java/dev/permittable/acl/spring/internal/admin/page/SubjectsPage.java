package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.spring.internal.admin.part.Address;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import dev.permittable.acl.spring.internal.admin.part.SubjectDirectory;
import dev.permittable.acl.spring.internal.admin.part.SubjectSearch;

/** The subject search. */
public record SubjectsPage(SubjectDirectory directory) implements AdminPage {
  @Override
  public Reply show(AdminRequest request) {
    Address here = request.link("/subjects");
    SubjectSearch search = new SubjectSearch(request, directory, "page");
    return Reply.of(
        "Subjects",
        Html.of(
            "{}<section class='card'>{}{}</section>",
            Parts.heading(
                "Subjects", "Find someone to see their roles and the entries that name them."),
            search.form(here, Html.NONE),
            search.results(here, subject -> Html.NONE)));
  }
}
