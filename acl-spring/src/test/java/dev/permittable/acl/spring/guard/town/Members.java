package dev.permittable.acl.spring.guard.town;

import org.springframework.data.jpa.repository.JpaRepository;

public interface Members extends JpaRepository<Member, Long> {}
