package dev.permittable.acl.spring.admin;

import dev.permittable.acl.form.internal.Html;

/** The subject search. */
record SubjectsPage(Directory directory) implements Page {
  @Override
  public Reply show(Visit visit) {
    Link here = visit.link("/subjects");
    SubjectSearch search = new SubjectSearch(visit, directory, "page");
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
