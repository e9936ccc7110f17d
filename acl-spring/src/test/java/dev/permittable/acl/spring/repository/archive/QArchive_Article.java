package dev.permittable.acl.spring.repository.archive;

import com.querydsl.core.types.dsl.EntityPathBase;

/** What Querydsl's annotation processor would write, as far as Spring Data looks for it. */
public class QArchive_Article extends EntityPathBase<Archive.Article> {
  private static final long serialVersionUID = 1L;

  public static final QArchive_Article ARTICLE = new QArchive_Article();

  QArchive_Article() {
    super(Archive.Article.class, "archive_Article");
  }
}
