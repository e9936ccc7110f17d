package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.internal.admin.part.AccessCard;
import dev.permittable.acl.spring.internal.admin.part.Address;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.GridCaptions;
import dev.permittable.acl.spring.internal.admin.part.HistoryCard;
import dev.permittable.acl.spring.internal.admin.part.ManagedEntity;
import dev.permittable.acl.spring.internal.admin.part.PagedList;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import dev.permittable.acl.spring.internal.admin.part.SubjectDirectory;
import dev.permittable.acl.spring.internal.admin.part.SubjectSearch;
import java.util.Locale;
import org.springframework.http.HttpStatus;

/** One entity's entries as a grid. */
public record EntityPage(Acl acl, SubjectDirectory directory) implements AdminPage {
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
  public Reply show(AdminRequest request) {
    ManagedEntity target = ManagedEntity.open(request, acl).orElse(null);
    if (target == null) {
      return ManagedEntity.missing(request);
    }
    PermissionForm form = formOf(request, target).page(request.page("page"));
    if (!request.exact("with").isEmpty()) {
      form.include(Subject.parse(request.exact("with")));
    }
    return render(request, target, form);
  }

  @Override
  public Reply submit(AdminRequest request) {
    ManagedEntity target = ManagedEntity.open(request, acl).orElse(null);
    if (target == null) {
      return ManagedEntity.missing(request);
    }
    PermissionForm form = formOf(request, target);
    if (form.save(request.servlet().getParameterMap())) {
      return Reply.saved(
          request
              .link("/entity")
              .with(target.ref())
              .with("page", form.page() == 0 ? "" : form.page() + 1));
    }
    return render(request, target, form)
        .with(form.errors().isEmpty() ? HttpStatus.CONFLICT : HttpStatus.BAD_REQUEST);
  }

  private PermissionForm formOf(AdminRequest request, ManagedEntity target) {
    return PermissionForm.of(target.permissions(), target.right())
        .withEnds(request.times().clock())
        .captions(new GridCaptions(acl, directory, request, target));
  }

  private Reply render(AdminRequest request, ManagedEntity target, PermissionForm form) {
    Address here = request.link("/entity").with(target.ref());
    Html heading = Parts.heading(target.title(directory), trail(request, target));
    Html access = new AccessCard(request, acl, directory, target).render();
    if (target.permissions().routes().isEmpty()) {
      return Reply.of(
          target.title(directory),
          Html.of("{}{}{}", heading, withoutRoutes(request, target), access));
    }
    Html content =
        Html.of(
            "{}<div class='footer'><button id='save'>Save changes</button>{}</div>",
            Html.rendered(form.render(Locale.ENGLISH)),
            KEY);
    return Reply.of(
        target.title(directory),
        Html.of(
            "{}{}{}{}{}{}",
            heading,
            request.form(here, "card", content),
            PagedList.links(here, "page", form.page(), form.hasNextPage()),
            request.isAdministrator() ? search(request, target, here) : Html.NONE,
            access,
            new HistoryCard(request, acl, directory).ofEntity(target)));
  }

  /** Only an administrator learns which entity the parent is. */
  private Html withoutRoutes(AdminRequest request, ManagedEntity target) {
    Object parent = acl.parentOf(target.entity()).orElse(null);
    Html decider =
        parent == null
            ? Html.of("It has no parent either, so only application-wide grants apply.")
            : request.isAdministrator()
                ? Html.of(
                    "Its parent decides: change the permissions of {}.", linkTo(request, parent))
                : Html.of("Its parent decides.");
    return Parts.card(
        "Nothing to set here",
        "",
        Html.of("<p id='no-routes'>This entity declares no routes of its own. {}</p>", decider),
        Html.when(
            request.isAdministrator(),
            "<p class='hint'>For entries on a single {}, declare the route in a {} on its class.</p>",
            target.ref().type(),
            Parts.code("@Mask")));
  }

  private Html linkTo(AdminRequest request, Object entity) {
    EntityRef ref = acl.on(entity).entity();
    return request
        .link("/entity")
        .with(ref)
        .around(directory.nameOfEntity(entity).orElse(ref.toString()));
  }

  private Html trail(AdminRequest request, ManagedEntity target) {
    Html parent =
        acl.parentOf(target.entity())
            .filter(any -> request.isAdministrator())
            .map(entity -> acl.on(entity).entity())
            .map(
                ref ->
                    Html.of(" · inherits from {}", request.link("/entity").with(ref).around(ref)))
            .orElse(Html.NONE);
    return Html.of(
        "<bdi>{}</bdi>{} · {}",
        target.ref(),
        parent,
        request.link("/why").with(target.ref()).around("Ask why someone can or cannot"));
  }

  private Html search(AdminRequest request, ManagedEntity target, Address here) {
    SubjectSearch search = new SubjectSearch(request, directory, "results-page");
    return Html.of(
        "<div id='find'>{}</div>",
        Parts.card(
            "Find a subject",
            "Save your changes first. Adding a subject gives it a row in the grid.",
            search.form(request.link("/entity#find"), Parts.hidden(target.ref())),
            request.exact("in").isEmpty()
                ? Html.NONE
                : search.results(
                    here, subject -> here.with("with", subject).around("Add to grid"))));
  }
}
