package dev.permittable.demo.model;

import dev.permittable.acl.spring.data.Restricted;
import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

public interface CategoryRepository extends JpaRepository<Category, Long> {
  @Restricted("articles#show")
  List<Category> findByOrderById();

  @Restricted("articles#create")
  @Query("select c from Category c order by c.id")
  List<Category> findToWriteIn();
}
