#!/bin/sh
# deb.sh FOLDER VERSION: packs FOLDER/debian/unistep, where `make install` has put the files.
set -eu
cd "$1"
version=$2
root=debian/unistep
architecture=$(dpkg --print-architecture)

strip --strip-unneeded $root/usr/bin/unistep
gzip -9n $root/usr/share/man/man1/unistep.1
mv $root/usr/share/doc/unistep/LICENSE $root/usr/share/doc/unistep/copyright
sed -i 's/](LICENSE)/](copyright)/' $root/usr/share/doc/unistep/README.md
mv $root/usr/share/zsh/site-functions $root/usr/share/zsh/vendor-completions

maintainer=${DEB_MAINTAINER:-The unistep authors <authors@unistep.invalid>}
printf 'unistep (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' "$version" "$version" \
    "$maintainer" "$(date -R -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")" | gzip -9n >$root/usr/share/doc/unistep/changelog.gz

# dpkg-shlibdeps wants a source package around it.
printf 'Source: unistep\n\nPackage: unistep\nArchitecture: any\n' >debian/control
libraries=$(dpkg-shlibdeps -O $root/usr/bin/unistep | sed 's/^shlibs:Depends=//')
[ -n "$libraries" ]

mkdir -p $root/DEBIAN
cat >$root/DEBIAN/control <<CONTROL
Package: unistep
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk $root/usr | cut -f1)
Depends: $libraries, fonts-dejavu-core
Suggests: texlive-latex-recommended, texlive-pictures
Section: education
Priority: optional
Description: step through unification and constraint solving
 Shows each rewrite rule as it fires in the terminal, marks students' answers,
 and exports pictures and documents for slides.
CONTROL
chmod -R u=rwX,go=rX $root
dpkg-deb --root-owner-group --build $root "../unistep_${version}_$architecture.deb"
