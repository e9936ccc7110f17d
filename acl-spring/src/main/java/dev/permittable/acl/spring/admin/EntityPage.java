package dev.permittable.acl.spring.admin;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.jpa.Acl;
import java.util.Locale;
import org.springframework.http.HttpStatus;

/** One entity's entries as a grid. */
record EntityPage(Acl acl, Directory directory) implements Page {
  private static final Html KEY =
      Html.of(
          """
          <dl class='key'>
          <div><dt class='acl-default'>Default</dt><dd>as the application declares it</dd></div>
          <div><dt class='acl-changed'>Changed</dt><dd>set by someone</dd></div>
          <div><dt class='acl-inherited'>Inherited</dt><dd>not set here, so a parent decides</dd></div>
          </dl>
          """);

  @Override
  public boolean checksItsOwnRight() {
    return true;
  }

  @Override
  public Reply show(Visit visit) {
    Target target = Target.open(visit, acl).orElse(null);
    if (target == null) {
      return Target.missing(visit);
    }
    PermissionForm form = formOf(visit, target).page(visit.page("page"));
    if (!visit.exact("with").isEmpty()) {
      form.include(Subject.parse(visit.exact("with")));
    }
    return render(visit, target, form);
  }

  @Override
  public Reply submit(Visit visit) {
    Target target = Target.open(visit, acl).orElse(null);
    if (target == null) {
      return Target.missing(visit);
    }
    PermissionForm form = formOf(visit, target);
    if (form.save(visit.request().getParameterMap())) {
      return Reply.saved(
          visit
              .link("/entity")
              .with(target.ref())
              .with("page", form.page() == 0 ? "" : form.page() + 1));
    }
    return render(visit, target, form)
        .with(form.errors().isEmpty() ? HttpStatus.CONFLICT : HttpStatus.BAD_REQUEST);
  }

  private PermissionForm formOf(Visit visit, Target target) {
    return PermissionForm.of(target.permissions(), target.right())
        .captions(new GridCaptions(acl, directory, visit, target));
  }

  private Reply render(Visit visit, Target target, PermissionForm form) {
    Link here = visit.link("/entity").with(target.ref());
    Html content =
        Html.of(
            "{}<div class='footer'><button id='save'>Save changes</button>{}</div>",
            Html.rendered(form.render(Locale.ENGLISH)),
            KEY);
    return Reply.of(
        target.title(directory),
        Html.of(
            "{}{}{}{}",
            Parts.heading(target.title(directory), trail(visit, target)),
            visit.form(here, "card", content),
            Paged.links(here, "page", form.page(), form.hasNextPage()),
            visit.isAdministrator() ? search(visit, target, here) : Html.NONE));
  }

  private Html trail(Visit visit, Target target) {
    Html parent =
        acl.parentOf(target.entity())
            .filter(any -> visit.isAdministrator())
            .map(entity -> acl.on(entity).entity())
            .map(ref -> Html.of(" · inherits from {}", visit.link("/entity").with(ref).around(ref)))
            .orElse(Html.NONE);
    return Html.of(
        "<bdi>{}</bdi>{} · {}",
        target.ref(),
        parent,
        visit.link("/why").with(target.ref()).around("Ask why someone can or cannot"));
  }

  private Html search(Visit visit, Target target, Link here) {
    SubjectSearch search = new SubjectSearch(visit, directory, "results-page");
    return Html.of(
        "<div id='find'>{}</div>",
        Parts.card(
            "Find a subject",
            "Save your changes first. Adding a subject gives it a row in the grid.",
            search.form(visit.link("/entity#find"), Parts.hidden(target.ref())),
            visit.exact("in").isEmpty()
                ? Html.NONE
                : search.results(
                    here, subject -> here.with("with", subject).around("Add to grid"))));
  }
}
