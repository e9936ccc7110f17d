package dev.permittable.demo.web;

import dev.permittable.acl.Permissions;
import dev.permittable.demo.model.User;

/** What the sharing page can do for one person, in entries. */
public enum SharingAction {
  SHARE("%s can now read this article."),
  CO_EDIT("%s can now read and edit this article."),
  UNSHARE("This article is no longer shared with %s."),
  BAN("%s is banned from commenting on this article."),
  UNBAN("%s is no longer banned from this article.");

  private final String notice;

  SharingAction(String notice) {
    this.notice = notice;
  }

  /** Changes the entries, and says what came of it. */
  String apply(Permissions permissions, User user) {
    switch (this) {
      case SHARE -> permissions.allow("articles#show", user);
      case CO_EDIT -> {
        permissions.allow("articles#show", user);
        permissions.allow("articles#edit", user);
      }
      case UNSHARE -> {
        permissions.reset("articles#show", user);
        permissions.reset("articles#edit", user);
      }
      case BAN -> permissions.deny("comments#create", user);
      case UNBAN -> permissions.reset("comments#create", user);
    }
    return notice.formatted(user.getName());
  }
}
