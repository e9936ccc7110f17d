package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.jpa.Acl;

/** The list of stored entries that name one subject. */
public final class EntriesCard {
  private EntriesCard() {}

  public static Html render(
      AdminRequest request, Acl acl, SubjectDirectory directory, Subject subject) {
    PagedList<Permission> entries =
        PagedList.read(
            request, "entries-page", (offset, limit) -> acl.entriesOf(subject, offset, limit));
    return Parts.card(
        "Entries",
        "Stored on single entities. Defaults that are not stored do not appear here.",
        entries.render(
            request.linkTo(subject), "None.", entry -> item(request, acl, directory, entry)));
  }

  private static Html item(
      AdminRequest request, Acl acl, SubjectDirectory directory, Permission entry) {
    EntityRef entity = entry.entity();
    String title = acl.find(entity).flatMap(directory::nameOfEntity).orElse(entity.toString());
    Html value = Parts.pill(entry.value(), Parts.word(entry.value()));
    return Parts.item(
        request.link("/entity").with(entity).around(title),
        entity + " · " + entry.route(),
        Html.of("{}{}", Parts.end(request, entry.expiresAt()), value));
  }
}
