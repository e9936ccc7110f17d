package dev.permittable.demo.web;

import dev.permittable.acl.Permissions;
import dev.permittable.demo.model.User;

/** Keeps one person from commenting on an article, or lets them again. */
public enum Ban {
  BAN("%s is banned from commenting on this article."),
  UNBAN("%s is no longer banned from this article.");

  private final String notice;

  Ban(String notice) {
    this.notice = notice;
  }

  /** Changes the entry, and says what came of it. */
  String apply(Permissions permissions, User user) {
    if (this == BAN) {
      permissions.deny("comments#create", user);
    } else {
      permissions.reset("comments#create", user);
    }
    return notice.formatted(user.getName());
  }
}
