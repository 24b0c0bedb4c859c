# The man page and the completions, written at build time from the command's own tables.
set(cli "${PROJECT_SOURCE_DIR}/src/cli")
add_executable(frond_write_manual "${cli}/formats.cpp" "${cli}/usage.cpp" "${cli}/vocabulary.cpp")
frond_defaults(frond_write_manual)
frond_sources(frond_write_manual .)
target_compile_options(frond_write_manual PRIVATE -O0)
target_link_libraries(frond_write_manual PRIVATE frond::frond FastFloat::fast_float fmt::fmt)

set(out "${CMAKE_CURRENT_BINARY_DIR}")
set(pages "${out}/frond.1" "${out}/frond.bash" "${out}/frond.zsh" "${out}/frond.fish")
add_custom_command(OUTPUT ${pages} COMMAND frond_write_manual "${out}" DEPENDS frond_write_manual VERBATIM)
add_custom_target(frond_manual ALL DEPENDS ${pages})

set(share "${CMAKE_INSTALL_DATADIR}")
install(FILES "${out}/frond.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${out}/frond.bash" DESTINATION "${share}/bash-completion/completions" RENAME frond)
install(FILES "${out}/frond.fish" DESTINATION "${share}/fish/vendor_completions.d")
# Debian's zsh looks in the first under /usr. Other systems, and Debian under /usr/local, look in the second.
install(FILES "${out}/frond.zsh" DESTINATION "${share}/zsh/vendor-completions" RENAME _frond)
install(FILES "${out}/frond.zsh" DESTINATION "${share}/zsh/site-functions" RENAME _frond)
