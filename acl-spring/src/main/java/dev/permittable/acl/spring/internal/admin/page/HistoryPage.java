package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.form.internal.Typed;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.History;
import dev.permittable.acl.spring.internal.admin.part.Address;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.HistoryCard;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import dev.permittable.acl.spring.internal.admin.part.SubjectDirectory;
import java.util.TreeSet;

/** Every change, or those of one entity or subject, which may have been deleted. */
public record HistoryPage(Acl acl, SubjectDirectory directory) implements AdminPage {
  private static final String TITLE = "History";

  @Override
  public Reply show(AdminRequest request) {
    Address here = request.link("/history");
    Html filters =
        Html.of(
            "<section class='card'><div class='columns'>{}{}</div></section>",
            Parts.query(
                here,
                "Show",
                Parts.select(
                    "Entity type",
                    "type",
                    request.raw("type"),
                    new TreeSet<>(acl.catalog().entityTypes().keySet())),
                Parts.field("Id", "id", request.raw("id"))),
            Parts.query(
                here, "Show", Parts.field("Name or type:id", "subject", request.raw("subject"))));
    String lead =
        acl.history().isEnabled()
            ? "Who changed entries, roles and memberships, also of what has since been deleted."
            : "Changes are not being recorded. Set permittable.history to true to record them.";
    return Reply.of(
        TITLE, Html.of("{}{}{}", Parts.heading(TITLE, lead), filters, records(request, here)));
  }

  private Html records(AdminRequest request, Address here) {
    HistoryCard card = new HistoryCard(request, acl, directory);
    History history = acl.history();
    if (!request.typed("id").isEmpty()) {
      EntityRef exact = new EntityRef(request.exact("type"), request.exact("id"));
      EntityRef entity =
          history.ofEntity(exact, 0, 1).isEmpty()
              ? new EntityRef(exact.type(), request.typed("id"))
              : exact;
      return card.of(here.with(entity), (offset, limit) -> history.ofEntity(entity, offset, limit));
    }
    String who = request.typed("subject");
    if (who.isEmpty()) {
      return card.of(here, history::all);
    }
    return WhyPage.exactly(request.exact("subject"))
        .filter(subject -> !history.ofSubject(subject, 0, 1).isEmpty())
        .or(() -> Typed.subject(who))
        .or(() -> directory.named(who))
        .map(
            subject ->
                card.of(
                    here.with("subject", subject),
                    (offset, limit) -> history.ofSubject(subject, offset, limit)))
        .orElseGet(
            () ->
                Html.of(
                    "<p class='acl-refusal' role='alert'>{}</p>", SubjectDirectory.unknown(who)));
  }
}
