package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.HistoryRecord;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** A page of the history, as a card. The pages of entities and subjects have one while it is on. */
public record HistoryCard(AdminRequest request, Acl acl, SubjectDirectory directory) {
  public Html ofEntity(ManagedEntity target) {
    ChangeWording wording =
        new ChangeWording(request, subject -> target.nameOf(subject, request, directory), null);
    return !acl.history().isEnabled()
        ? Html.NONE
        : render(
            request.link("/entity").with(target.ref()),
            wording,
            (offset, limit) -> acl.history().ofEntity(target.entity(), offset, limit));
  }

  public Html ofSubject(Subject subject) {
    return !acl.history().isEnabled()
        ? Html.NONE
        : of(
            request.linkTo(subject),
            (offset, limit) -> acl.history().ofSubject(subject, offset, limit));
  }

  /** Any records, for an administrator. */
  public Html of(Address here, BiFunction<Integer, Integer, List<HistoryRecord>> offsetAndLimit) {
    return render(
        here, new ChangeWording(request, directory::nameOf, this::linkTo), offsetAndLimit);
  }

  /** What has been deleted has no page but its history. */
  private Html linkTo(EntityRef entity) {
    Optional<Object> found = acl.find(entity);
    return request
        .link(found.isPresent() ? "/entity" : "/history")
        .with(entity)
        .around(found.flatMap(directory::nameOfEntity).orElse(entity.toString()));
  }

  private Html render(
      Address here,
      ChangeWording wording,
      BiFunction<Integer, Integer, List<HistoryRecord>> offsetAndLimit) {
    return Html.of(
        "<div id='history'>{}</div>",
        Parts.card(
            "History",
            "Newest first.",
            PagedList.read(request, "history-page", offsetAndLimit)
                .render(here, "No changes are recorded.", wording::item)));
  }
}
