package dev.permittable.acl.spring.guard.town;

import dev.permittable.acl.spring.guard.RequireRole;
import dev.permittable.acl.spring.guard.RequireRoute;
import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

public interface Stories extends JpaRepository<Story, Long> {
  @Override
  @RequireRoute(value = "stories#destroy", entity = Story.class)
  void deleteById(Long id);

  @RequireRole(any = "editor")
  List<Story> findByFeaturedTrue();
}
