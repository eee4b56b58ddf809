# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Part of common.sh: Debian's archive, through private apt states that leave the
# host's alone.

# Where to look for a kernel by its version, most settled first.
# shellcheck disable=SC2034  # the scripts use it
KERNEL_SUITES=(bookworm trixie trixie-backports forky sid experimental)

# mirror LABEL: the address that the host's apt uses for that archive.
mirror() {
	local uri

	for _ in known updated; do
		# shellcheck disable=SC2016  # apt expands this, not the shell
		uri=$(apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p)
		[ -z "$uri" ] || break
		quietly as_root apt-get update
	done
	[ -n "$uri" ] ||
		die "apt has no source labelled $1; add it to /etc/apt/sources.list, and run this again"
	echo "$uri"
}

# apt_sources SUITE: sources.list lines for a Debian suite.
apt_sources() {
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]' uri

	uri=$(mirror Debian)
	echo "deb $key $uri $1 main"
	if [ "$1" = bookworm ]; then
		uri=$(mirror Debian-Security)
		echo "deb $key $uri $1-security main"
	fi
}

_apt_state() {
	local arch=$2

	say "Reading the package lists of $1/$2"
	mkdir -p lists/partial archives/partial empty
	touch status
	apt_sources "$1" >sources.list
	if [ "$2" = source ]; then
		arch=$(dpkg --print-architecture)
		sed -i 's/^deb /deb-src /' sources.list
	fi
	cat >apt.conf <<-END
		APT::Architecture "$arch";
		#clear APT::Architectures;
		#clear APT::Update::Post-Invoke-Success;
		APT::Architectures { "$arch"; };
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		// Several downloads share this state, each with a folder of its own.
		Debug::NoLocking "true";
		Dir::Cache "$PWD";
		Dir::Cache::pkgcache "pkgcache.bin";
		Dir::Etc::SourceList "$PWD/sources.list";
		Dir::Etc::SourceParts "$PWD/empty";
		Dir::Etc::PreferencesParts "$PWD/empty";
		Dir::State "$PWD";
		Dir::State::status "$PWD/status";
	END
	quietly apt-get -c apt.conf --error-on=any update
}

# apt_conf SUITE ARCH|source: print the -c file of a private apt state. It is renewed
# daily, as superseded versions leave the archive.
apt_conf() {
	local dir=$CACHE/apt-$1-$2

	[ ! -d "$dir" ] || find "$dir" -maxdepth 1 -name .complete -mtime +0 -delete
	dir=$(cached "apt-$1-$2" _apt_state "$1" "$2")
	echo "$dir/apt.conf"
}

# on_offer SUITE ARCH PATTERN: print the names of the packages that match, newest
# first. A suite that the mirror no longer has offers none.
on_offer() {
	local conf

	# In the background, as testing its status would switch -e off inside it.
	apt_conf "$1" "$2" >/dev/null &
	wait $! || { say "Going on without $1"; return 0; }
	conf=$(apt_conf "$1" "$2")
	apt-cache -c "$conf" pkgnames linux- | sed -nE "/^$3\$/p" | sort -rV
}

# is_cached NAME: whether `cached NAME` has nothing to do.
is_cached() {
	[ -e "$CACHE/$1/.complete" ]
}

# depends_on SUITE ARCH PACKAGE PATTERN: print PACKAGE's first dependency that
# matches. This is how meta-packages name today's kernel.
depends_on() {
	local conf name

	conf=$(apt_conf "$1" "$2")
	name=$(apt-cache -c "$conf" depends "$3" |
		awk -v want="$4" '/Depends:/ && $2 ~ want && !seen++ { print $2 }')
	[ -n "$name" ] || die "$3 in $1/$2 depends on nothing like $4"
	echo "$name"
}

# download_all SUITE ARCH PACKAGE...: fetch packages and all that they depend on into debs/.
download_all() {
	local conf

	conf=$(apt_conf "$1" "$2")
	mkdir -p debs/partial
	quietly apt-get -c "$conf" -o Dir::Cache::archives="$PWD/debs" install -y \
		--download-only --no-install-recommends "${@:3}"
}

# extract_all ROOT [TAR OPTION...]: extract the packages in debs/, running no script.
extract_all() {
	local deb

	for deb in debs/*.deb; do
		dpkg --fsys-tarfile "$deb" |
			tar -x -C "$1" --keep-directory-symlink --no-same-owner "${@:2}"
	done
}

# download SUITE ARCH PACKAGE...: fetch packages into the current folder. If the mirror lacks
# one, say so in one line, where apt takes several for each.
download() {
	local conf output

	conf=$(apt_conf "$1" "$2")
	say "Downloading ${*:3}"
	output=$(apt-get -c "$conf" download "${@:3}" 2>&1) && return
	output=$(sed -nE '/^E: /{s,^E: (Failed to fetch [^ ]*/)?,,p;q}' <<<"$output")
	say "Cannot download from $1: $output"
	return 1
}

# unpack SUITE ARCH PACKAGE...: extract packages into the current folder.
unpack() {
	local deb

	download "$@"
	for deb in ./*.deb; do
		dpkg -x "$deb" .
		rm "$deb"
	done
}

# unpack_source SUITE PACKAGE: extract a source package, with Debian's patches, into ./PACKAGE.
unpack_source() {
	local conf

	need_packages dpkg-dev
	conf=$(apt_conf "$1" source)
	say "Downloading the source of $2"
	mkdir download
	(cd download && quietly apt-get -c "$conf" source --only-source --download-only "$2")
	quietly dpkg-source --no-check --no-copy -x download/*.dsc "$2"
	rm -r download
}
