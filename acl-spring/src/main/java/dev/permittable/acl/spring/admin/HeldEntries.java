package dev.permittable.acl.spring.admin;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.jpa.Acl;

/** The list of stored entries that name one subject. */
final class HeldEntries {
  private HeldEntries() {}

  static Html render(Visit visit, Acl acl, Directory directory, Subject subject) {
    Paged<Permission> entries =
        Paged.read(visit, "entries-page", (offset, limit) -> acl.entriesOf(subject, offset, limit));
    return Parts.card(
        "Entries",
        "Stored on single entities. Defaults that are not stored do not appear here.",
        entries.render(
            visit.linkTo(subject), "None.", entry -> item(visit, acl, directory, entry)));
  }

  private static Html item(Visit visit, Acl acl, Directory directory, Permission entry) {
    EntityRef entity = entry.entity();
    String title = acl.find(entity).flatMap(directory::nameOfEntity).orElse(entity.toString());
    Html value =
        switch (entry.value()) {
          case ALLOW -> Html.of("<span class='pill allowed'>Allow</span>");
          case DENY -> Html.of("<span class='pill denied'>Deny</span>");
          case UNSET -> Html.of("<span class='pill'>Not set</span>");
        };
    return Parts.item(
        visit.link("/entity").with(entity).around(title), entity + " · " + entry.route(), value);
  }
}
